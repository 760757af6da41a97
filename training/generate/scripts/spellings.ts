/** Hindi words whose usual spelling in Latin letters is not the one that rules give. A repeated spelling is a commoner one. */
const HINDI = `है:hai/hai/hai/he/h हैं:hain/hai में:mein/me/me/mai मैं:main/mai/mein नहीं:nahi/nahi/nahin/nhi क्या:kya/kya/kya/kia
  मुझे:mujhe/mujhe/muje/mujhko लिए:liye/liye/lie हूँ:hu/hoon/hun हूं:hu/hoon/hun यह:yeh/ye वह:woh/wo/vo वो:wo/woh/vo और:aur/aur/or
  कृपया:kripya/please/please/plz करें:kare/karein/karen/karo दें:de/dein चाहिए:chahiye/chahie/chaiye आप:aap/aap/ap आज:aaj/aaj/aj
  पर:par/par/pe कुछ:kuch/kuchh बारे:baare/bare कहाँ:kahan/kaha कहां:kahan/kaha यहाँ:yahan/yaha वहाँ:wahan/waha हाँ:haan/ha
  माँ:maa/mummy क्यों:kyun/kyu/kyon अच्छा:accha/acha/achha अच्छी:acchi/achi पहले:pehle/pahle बहुत:bahut/bohot/bahot छह:chhe/che
  सिंह:singh जी:ji रहा:raha/raha/rha रही:rahi/rahi/rhi कर:kar/kar/kr फिर:phir/fir हुआ:hua हुए:hue गए:gaye नए:naye नई:nayi/nai
  ज्यादा:zyada/jyada जरूरत:zarurat/jarurat बहन:behen/bahan दोपहर:dopahar जन्मदिन:janamdin/birthday तो:to/toh था:tha का:ka
  दिल्ली:delhi/dilli मुंबई:mumbai लखनऊ:lucknow न:na व:va ओली:olly ऑली:olly सूची:list/list/suchi बैठक:meeting/baithak
  अनुस्मारक:reminder संदेश:message/sandesh सप्ताह:hafte/week/saptah सप्ताहांत:weekend संगीत:music/sangeet कार्यक्रम:event/program
  समाचार:news/samachar संपर्क:contact/sampark नवीनतम:latest पूर्वानुमान:forecast यातायात:traffic रेलगाड़ी:train`;

/** English words that Hindi has borrowed, which people type in their English spelling. */
const LOANS = `ईमेल:email ईमेल्स:emails कैलेंडर:calendar अलार्म:alarm अलार्म्स:alarms सेट:set टिकट:ticket बुक:book बूक:book रेडियो:radio
  रिमाइंडर:reminder ट्वीट:tweet मीटिंग:meeting डॉलर:dollar ट्रेन:train ऑर्डर:order पार्टी:party नंबर:number कॉफी:coffee कॉफ़ी:coffee
  अपडेट:update मेल:mail प्लेलिस्ट:playlist वॉल्यूम:volume वैक्यूम:vacuum ईवेंट:event इवेंट:event फेसबुक:facebook पोस्ट:post स्टॉक:stock
  शेड्यूल:schedule लाइट्स:lights लाइट:light मिनट:minute फोन:phone फ़ोन:phone कॉल:call सॉकेट:socket शेयर:share स्टेशन:station चेक:check
  टैक्सी:taxi यूरो:euro रेस्टोरेंट:restaurant रेस्तरां:restaurant पॉडकास्ट:podcast ऑडियो:audio फिल्म:film फ़िल्म:film क्लीनर:cleaner प्लग:plug
  स्पीकर:speaker ट्रैफिक:traffic अपॉइंटमेंट:appointment आइटम:item ट्विटर:twitter गूगल:google रिलायंस:reliance ऐड:add रेल:rail
  न्यूज़:news न्यूज:news डिलीवरी:delivery पिज़्ज़ा:pizza पिज्जा:pizza मीडिया:media रोबोट:robot कार:car रेसिपी:recipe इनबॉक्स:inbox
  क्रिकेट:cricket म्यूट:mute स्मार्ट:smart कॉम:com डिलीट:delete जॉन:john कंपनी:company सोशल:social ऐप:app डॉट:dot बॉस:boss
  डोमिनोज:dominos रिपोर्ट:report पार्क:park जीमेल:gmail रॉक:rock टाइम:time इंडियन:indian इंडिया:india चिकन:chicken कप:cup शो:show
  मशीन:machine टेकअवे:takeaway स्टोर:store पाउंड:pound एक्सप्रेस:express होटल:hotel मैच:match चैनल:channel अलर्ट:alert सूप:soup
  प्ले:play ऑन:on ऑफ:off पास्ता:pasta ओके:ok डिलीवर:deliver जैज़:jazz रूम:room रिकॉर्ड:record डिनर:dinner कोट:coat मोबाइल:mobile
  नोट:note अमेरिका:america कांटेक्ट:contact कॉन्टेक्ट्स:contacts स्विच:switch लिविंग:living रेटिंग:rating होम:home स्टेटस:status गेम:game
  प्लेयर:player बैंड:band ऑफिस:office बजट:budget जैकेट:jacket लिस्ट:list डॉक्टर:doctor डॉ:dr लंच:lunch कॉन्सर्ट:concert थिएटर:theatre
  शॉपिंग:shopping ऐट:at टाइम्स:times एल्बम:album ब्राइटनेस:brightness सेटिंग:setting बेडरूम:bedroom ब्रेकिंग:breaking चर्च:church
  ऑनलाइन:online बैंक:bank ऑडियोबुक:audiobook वर्क:work रेलवे:railway ऊबर:uber उबर:uber अकाउंट:account सेकंड:second किचन:kitchen
  बाथरूम:bathroom मैसेज:message वीडियो:video फोटो:photo स्कूल:school कॉलेज:college टीम:team पुलिस:police कोर्ट:court कार्ड:card
  बिल:bill पेमेंट:payment पासवर्ड:password रिफंड:refund पार्सल:parcel कैंसिल:cancel लोन:loan मैनेजर:manager सर:sir मैडम:madam
  रोड:road फ्लैट:flat सेक्टर:sector कॉलोनी:colony मार्केट:market एयरपोर्ट:airport फ्लाइट:flight कैब:cab मेट्रो:metro टीवी:tv
  कंप्यूटर:computer इंटरनेट:internet सॉफ्टवेयर:software लैपटॉप:laptop म्यूजिक:music टाइमर:timer व्हाट्सएप:whatsapp यूट्यूब:youtube
  इंस्टाग्राम:instagram प्रोजेक्ट:project क्लास:class टेस्ट:test जिम:gym केक:cake पॉप:pop प्लीज:please हैलो:hello सर्विस:service
  लिमिटेड:limited यूनिवर्सिटी:university कांग्रेस:congress क्लब:club फुटबॉल:football जनवरी:january फरवरी:february मार्च:march
  अप्रैल:april मई:may जून:june जुलाई:july अगस्त:august सितंबर:september अक्टूबर:october नवंबर:november दिसंबर:december एम:m पी:p`;

export const SPELLINGS = new Map(
  `${HINDI} ${LOANS}`.split(/\s+/).map((entry) => {
    const [word = '', spellings = ''] = entry.split(':');
    return [word.normalize('NFD'), spellings.split('/')];
  }),
);
